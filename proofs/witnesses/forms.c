#include "../../src/solver/forms.c"

#include "witness.h"

WITNESS(forms_of)
{
    forms_of((terms){2, 3, 5, 11});
}
