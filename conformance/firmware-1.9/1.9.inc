# For the scenarios of NKK's firmware 1.9. On the S02G1, all of them are inferred from the S0205.
include ../kit.inc
set firmware=1.9

define boot FF "0001" FE "0002" 11
on s02g1 define default_level 7
on s0205 define default_level 3

# The fields of a block between its address and its LED codes: no loop and no links.
define still "0000" "0000" "0000" "0000" "0000" "0000"
