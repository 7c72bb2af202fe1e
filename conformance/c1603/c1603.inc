# What the IS-C1603's scenarios share. Every part starts from the factory state.
blank

define ok 61 79

# These take their value twice: `send $flag_a "6363"`.
define flag_a 21 "EE"
define flag_b 21 "EF"
define flag_c 21 "ED"
define switch_count 21 "E9"
define repeat_timer 21 "EC"
define pressed_colour 21 "E3"
define off_timer 21 "E1"
define blink_ratio 21 "E2"
define silence_timer 21 "E4"
define animation_timer 21 "98"
define animation_multiplier 21 "99"

define default_addresses "0102030405060708090A0B0C0D0E0F10"
