# What the scenarios for the S02G1 and S0205 share. Every part starts with erased flash.
blank

on s02g1 define type 52
on s02g1 define set_level 27 4E
on s02g1 define level brightness
on s02g1 define size 256

on s0205 define type 51
on s0205 define set_level 27 4F
on s0205 define level contrast
on s0205 define size 120

define erase 21 55 AA 52 52
define image 28 $type
define read_image 29 $type
define read_block 2B $type

# A block's fields: address, end of loop, Timer1 and Timer2, the two press addresses, the two jump
# addresses, and the LED codes for the ON and OFF cycles. Timers of "0A19" make 10 x 25 = 250 ms.
define block 2A $type

define white "FF"
define red "C3"
define green "33"
define blue "0F"
