# Stores still blocks at both start addresses, and reboots.
expect $boot
send $block "0001" $still $red $red
expect 61 79
send $block "0002" $still $green $green
expect 61 79
send 24
expect $boot
