// The goal for fan-out: Node's socket.io, sending a POST's body to every client.
import { createServer } from "node:http";
import { argv } from "node:process";
import { json } from "node:stream/consumers";
import { Server } from "socket.io";

const http = createServer(async (request, response) => {
  if (request.method === "POST") io.emit("changed", await json(request));
  response.end("{}");
});
const io = new Server(http, { transports: ["websocket"] });
http.listen({ port: Number(argv[2]), host: "127.0.0.1", backlog: 4096 });
