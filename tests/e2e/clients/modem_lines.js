// Sets DTR and RTS, and prints the input lines.
const { SerialPort } = require("serialport");

const port = new SerialPort({ path: process.env.VKIT_PORT, baudRate: 115200 }, () =>
  port.set({ dtr: false, rts: true }, (error) => {
    if (error) throw error;
    port.get((error, lines) => {
      if (error) throw error;
      console.log(lines.cts, lines.dsr, lines.dcd);
      port.close();
    });
  }),
);
