// Joins standard input and output to a serial port.
const { SerialPort } = require("serialport");

const port = new SerialPort({ path: process.argv[2], baudRate: 115200 });
process.stdin.pipe(port).pipe(process.stdout);
