// Small firmware for the tests, which say with -DTRIAL=... what it does.
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdlib.h>

#ifdef __AVR_ATmega2560__
enum { SS = 1 << 0, SCK = 1 << 1, MOSI = 1 << 2 };
#define USART_RX_vect USART0_RX_vect
#else
enum { SS = 1 << 2, MOSI = 1 << 3, SCK = 1 << 5 };
#endif

EMPTY_INTERRUPT(INT0_vect)

static void spi_begin(int mode, int lsb_first) {
    PORTB = SS;
    DDRB = SS | MOSI | SCK;
    SPCR = 1 << SPE | 1 << MSTR | mode << CPHA | lsb_first << DORD;
    SPSR = 1 << SPI2X;
}

static void spi_send(uint8_t byte) {
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
}

static void spi_command(uint8_t command, uint8_t data) {
    PORTB &= ~SS;
    spi_send(command);
    spi_send(data);
    PORTB |= SS;
}

static void spi_red(int mode, int lsb_first) {
    spi_begin(mode, lsb_first);
    spi_command(0x40, 0xC3);
}

// On D5 (SS), D6 (SCK) and D7 (SDI) of an Uno.
static void by_hand(int mode, int lsb_first) {
    DDRD = 0xE0;
    PORTD |= 0x20;
    if (mode & 2) PORTD |= 0x40;
    PORTD &= ~0x20;
    for (int i = 0; i < 16; ++i) {
        if (mode & 1) PORTD ^= 0x40;
        PORTD = (PORTD & 0x7F) | (0x40C3 >> ((15 - i) ^ (lsb_first ? 7 : 0)) & 1) << 7;
        PORTD ^= 0x40;
        if (!(mode & 1)) PORTD ^= 0x40;
    }
    PORTD |= 0x20;
}

static void uart_begin(int divisor, int double_speed) {
    UBRR0 = divisor;
    UCSR0A = double_speed << U2X0;
    UCSR0B = 1 << TXEN0 | 1 << RXEN0;
}

static void uart_send(uint8_t byte) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = byte;
}

static void uart_number(unsigned number) {
    char text[6];
    for (char* digit = utoa(number, text, 10); *digit; ++digit) uart_send(*digit);
    uart_send('\n');
}

static void wait_for_boot(void) {
    __builtin_avr_delay_cycles(1600000);
}

int main(void) {
    TRIAL;
    for (;;) {
    }
}
