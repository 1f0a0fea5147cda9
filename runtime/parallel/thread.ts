import { MessageChannel, Worker } from "node:worker_threads";
import { Channel, type ChannelEnd } from "./channel.ts";
import type { Reply, Setup, Solved, Task } from "./protocol.ts";
import { codeToImport, workerBeside } from "./worker-code.ts";

/** For a thread that never runs at all, and to compile a model. One that cannot load its code says so itself. */
const START_MILLISECONDS = 30_000;
/**
 * A thread that dies, as for want of memory, can tell nobody. It is given up after this long, plus this many
 * times what the main thread took for its own share. Giving up too early costs only speed.
 */
const PATIENCE = { milliseconds: 2000, factor: 100 };

/**
 * The main thread blocks while it waits, so it cannot hear a worker's error event. This code, which needs no
 * file, sends the error as `Channel.send` would.
 */
const loader = (load: string): string => `
  import("node:worker_threads").then(({ workerData: { port, counts, side } }) =>
    ${load}.catch((error) => {
      port.postMessage({ kind: "crashed", error: String(error?.message ?? error) });
      Atomics.add(counts, side, 1);
      Atomics.notify(counts, side);
    }))`;

/** A worker thread, as the main thread sees it. */
export class Thread {
  private readonly channel: Channel<Setup | Task, Reply>;
  private readonly worker: Worker;
  private isStarting = true;
  /** Whether it has still to build the block of a run. */
  private isSettingUp = false;
  private fault: string | undefined;

  constructor(module: URL = workerBeside(import.meta.url)) {
    const { port1, port2 } = new MessageChannel();
    const counts = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const workerData: ChannelEnd = { port: port2, counts, side: 1 };
    this.worker = new Worker(loader(codeToImport(module)), {
      workerData,
      transferList: [port2],
      eval: true,
      execArgv: [],
    });
    this.worker.on("error", (error) => {
      this.fault = error.message;
    });
    this.worker.on("exit", () => {
      this.fault ??= "it has ended";
    });
    this.worker.unref();
    this.channel = new Channel({ port: port1, counts, side: 0 });
  }

  /** Why the thread cannot work, if it cannot. The first call waits for it to load. */
  failure(): string | undefined {
    if (this.isStarting && this.fault === undefined) this.receive(START_MILLISECONDS);
    this.isStarting = false;
    return this.fault;
  }

  send(message: Setup | Task): void {
    this.isSettingUp ||= message.kind === "setup";
    this.channel.send(message);
  }

  /** Waits for the answer to a task, whose like took the main thread this long. If none comes, `failure` says why. */
  result(ownMilliseconds: number): Solved | undefined {
    const least = this.isSettingUp ? START_MILLISECONDS : PATIENCE.milliseconds;
    this.isSettingUp = false;
    const reply = this.receive(least + PATIENCE.factor * ownMilliseconds);
    return reply?.kind === "solved" ? reply : undefined;
  }

  close(): void {
    void this.worker.terminate();
  }

  private receive(milliseconds: number): Reply | undefined {
    const reply = this.channel.receive(milliseconds);
    if (!reply) this.fault = "no answer";
    else if (reply.kind === "crashed") this.fault = String(reply.error);
    return reply;
  }
}
