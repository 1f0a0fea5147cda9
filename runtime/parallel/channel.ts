import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";

export interface ChannelEnd {
  readonly port: MessagePort;
  /** In shared memory: how many messages each side has sent. */
  readonly counts: Int32Array;
  readonly side: 0 | 1;
}

/** Messages between two threads that never return to their event loops, since solve() is synchronous. */
export class Channel<Sent, Received> {
  private received = 0;

  constructor(private readonly end: ChannelEnd) {}

  send(message: Sent): void {
    const { port, counts, side } = this.end;
    port.postMessage(message);
    Atomics.add(counts, side, 1);
    Atomics.notify(counts, side);
  }

  /** Blocks. Undefined if nothing came in time. */
  receive(milliseconds = Infinity): Received | undefined {
    const { port, counts, side } = this.end;
    while (Atomics.load(counts, 1 - side) === this.received) {
      if (Atomics.wait(counts, 1 - side, this.received, milliseconds) === "timed-out") return undefined;
    }
    this.received = (this.received + 1) | 0;
    return receiveMessageOnPort(port)?.message;
  }
}
