// The entry point of the threads that threads.ts starts.
import { parentPort } from "node:worker_threads";
import { threadResponder } from "../analysis/threads/thread-service.ts";

const respond = threadResponder();
let previous = Promise.resolve();

parentPort?.on("message", (request: unknown) => {
  previous = previous.then(async () => parentPort?.postMessage(await respond(request)));
});
