#include "../../src/job/scan.c"

#include "witness.h"

WITNESS(byte_at)
{
    const unsigned char word[] = {'1', '2', 'e', '3'};
    byte_at((cursor){word, 1, 4}, 2);
}

WITNESS(peek)
{
    const unsigned char word[] = {'1', '2', 'e', '3'};
    peek((cursor){word, 1, 4});
}

WITNESS(after_grouping)
{
    const unsigned char word[] = {'1', '2', 'e', '3'};
    after_grouping((cursor){word, 1, 4});
}

WITNESS(with_exponent)
{
    const unsigned char word[] = {'1', '2', 'e', '3'};
    with_exponent((cursor){word, 2, 4}, (vz_decimal){.count = 2, .digits = {1, 2}});
}

WITNESS(decimal_at)
{
    const unsigned char word[] = {'1', '2', 'e', '3'};
    decimal_at((cursor){word, 0, 4});
}

WITNESS(place_sign)
{
    const unsigned char word[] = {'2', '6', ':', '3', '4'};
    place_sign((cursor){word, 2, 5});
}

WITNESS(after_separator)
{
    const unsigned char word[] = {'2', '6', ':', '3', '4'};
    after_separator((cursor){word, 2, 5});
}

WITNESS(place_of)
{
    const unsigned char word[] = {'2', '6', ':', '3', '4'};
    place_of((cursor){word, 2, 5}, VZ_SEPARATED, 0);
}

WITNESS(with_suffix)
{
    const unsigned char word[] = {'1', '2', 'm', 'm'};
    with_suffix((cursor){word, 0, 4}, (vz_scanned){.suffix = {0, 0, 0, 0, 0}});
}

WITNESS(with_places)
{
    const unsigned char word[] = {'2', '6', ':', '3', '4'};
    with_places((cursor){word, 0, 5},
                (vz_scanned){.notation = VZ_SEPARATED, .suffix = {0, 0, 0, 0, 0}});
}

WITNESS(vz_scan)
{
    const unsigned char word[] = {'2', '6', ':', '3', '4'};
    vz_scan(word, 5);
}
