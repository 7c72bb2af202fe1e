// Finds the kit by its USB id with libserialport, and prints its path, its name and CTS.
#include <libserialport.h>
#include <stdio.h>

static int ask(struct sp_port* port) {
    char answer[10];
    enum sp_signal lines;
    if (sp_open(port, SP_MODE_READ_WRITE) != SP_OK || sp_set_baudrate(port, 115200) != SP_OK ||
        sp_blocking_write(port, "\x26\x52\x58", 3, 30000) != 3 ||
        sp_blocking_read(port, answer, 10, 30000) != 10 || sp_get_signals(port, &lines) != SP_OK) {
        fprintf(stderr, "%s\n", sp_last_error_message());
        return 1;
    }
    printf("%s %.5s %d\n", sp_get_port_name(port), answer + 2, (lines & SP_SIG_CTS) != 0);
    return 0;
}

int main(void) {
    struct sp_port** ports = NULL;
    sp_list_ports(&ports);
    for (; ports != NULL && *ports != NULL; ++ports) {
        int vendor = 0;
        int product = 0;
        if (sp_get_port_usb_vid_pid(*ports, &vendor, &product) == SP_OK && vendor == 0x04D8 &&
            product == 0x00DF) {
            return ask(*ports);
        }
    }
    fprintf(stderr, "no kit was found\n");
    return 1;
}
