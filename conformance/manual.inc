# For the scenarios of the firmware that the manuals describe.
include kit.inc
set firmware=manual

define boot 11 FF "0001" FE "0002"
on s02g1 define default_level 7
on s0205 define default_level 4
