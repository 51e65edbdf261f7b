// The entry point of the workers that threads.ts starts.
import { threadResponder } from "../../../src/analysis/threads/thread-service.ts";

const respond = threadResponder();
let previous = Promise.resolve();

addEventListener("message", ({ data }) => {
  // A rejected promise would not reach the owner, which would then wait for ever.
  previous = previous.then(async () => postMessage(await respond(data))).catch(reportError);
});
