// One 64x32 switch on the SPI pins. Each press changes between two pictures.
#include <SPI.h>

#include "art.h"

const byte CONTACT = 2;  // the switch's other terminal goes to ground
const unsigned long BOUNCE_MS = 10;

const byte SET_COLOUR = 0x40, SET_BRIGHTNESS = 0x41, SHOW_IMAGE = 0x55;

bool live = false;
bool held = false;

void show(const byte* picture, byte backlight) {
  SPI.beginTransaction(SPISettings(8000000, MSBFIRST, SPI_MODE2));
  digitalWrite(SS, LOW);
  SPI.transfer(SHOW_IMAGE);
  for (int i = 0; i < ART_IMAGE_SIZE; ++i) {
    SPI.transfer(ART_READ(&picture[i]));
  }
  SPI.transfer(SET_COLOUR);
  SPI.transfer(backlight);
  SPI.transfer(SET_BRIGHTNESS);
  SPI.transfer(0xFF);
  digitalWrite(SS, HIGH);
  SPI.endTransaction();
}

void showState() {
  if (live) {
    show(art_live, ART_LIVE_BACKLIGHT);
  } else {
    show(art_ready, ART_READY_BACKLIGHT);
  }
  Serial.println(live ? F("on air") : F("ready"));
}

void setup() {
  Serial.begin(9600);
  pinMode(CONTACT, INPUT_PULLUP);
  SPI.begin();
  showState();
}

void loop() {
  if (held == (digitalRead(CONTACT) == LOW)) {
    return;
  }
  held = !held;
  if (held) {
    live = !live;
    showState();
  }
  delay(BOUNCE_MS);
}
