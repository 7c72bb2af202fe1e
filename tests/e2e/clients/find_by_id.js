// Finds the kit by its USB id, and prints its path, its name and CTS.
const { SerialPort, ByteLengthParser } = require("serialport");

SerialPort.list().then((ports) => {
  const { path } = ports.find((each) => each.vendorId === "04d8" && each.productId === "00df");
  const port = new SerialPort({ path, baudRate: 115200 });
  port.pipe(new ByteLengthParser({ length: 10 })).once("data", (answer) =>
    port.get((error, lines) => {
      if (error) throw error;
      console.log(path, answer.toString("ascii", 2, 7), lines.cts ? "1" : "0");
      port.close();
    }),
  );
  port.write(Buffer.from("265258", "hex"));
});
