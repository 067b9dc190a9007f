/* A witness calls a function on given arguments, and WP proves the preconditions at that call. So
 * they can be met. check.py holds the rules that keep a witness from being vacuous. */
#ifndef VZ_WITNESS_H
#define VZ_WITNESS_H

#define WITNESS(function)          \
    void witness_##function(void); \
    void witness_##function(void)

/* Its variables have the names of the parameters, and it asserts the behaviour's assumptions just
 * before the call. */
#define WITNESS_IN(function, behaviour) WITNESS(function##_in_##behaviour)

#endif
