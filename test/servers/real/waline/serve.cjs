// Waline's own `vanilla.js` listens on every interface and cannot reach MariaDB on a socket.
const { createServer } = require('node:http');
const waline = require('@waline/vercel')({ env: 'production' });

globalThis.think.config('model').mysql.socketPath = process.env.MYSQL_SOCKET;
createServer(waline).listen(process.env.PORT, '127.0.0.1');
