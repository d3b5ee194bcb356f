import type { Outcome, Question, Reply, Request } from "./protocol.ts";

const PATIENCE_SECONDS = 10;
/** Work on an outdated text is given up once it has run for so long. */
const STALE_MS = 2000;

const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

interface Job {
  readonly request: Request;
  readonly settle: (outcome: Outcome | undefined) => void;
}

/** Reynir in a worker, which is given one request at a time and replaced if it hangs or crashes. */
export class Analyst {
  private worker: Worker | undefined;
  private readonly waiting = new Map<Question, Job>();
  private running: { job: Job; isSlow: boolean; timers: number[] } | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  /** The outcome is `undefined` if a later request has taken this one's place. */
  ask<Q extends Question>(request: Request<Q>): Promise<Outcome<Q> | undefined> {
    return new Promise((settle) => {
      this.waiting.get(request.question)?.settle(undefined);
      this.waiting.set(request.question, { request, settle });
      this.abandonIfStale();
      this.next();
    });
  }

  private next(): void {
    const [job] = this.waiting.values();
    if (this.running || !job) return;
    this.waiting.delete(job.request.question);
    this.worker ??= this.start();
    this.worker.postMessage(job.request);
    const timers = [
      setTimeout(() => {
        if (this.running) this.running.isSlow = true;
        this.abandonIfStale();
      }, STALE_MS),
      setTimeout(() => {
        const failure = `This took more than ${PATIENCE_SECONDS} seconds, and was stopped.`;
        this.finish({ failure }, true);
      }, PATIENCE_SECONDS * 1000),
    ];
    this.running = { job, isSlow: false, timers };
  }

  private abandonIfStale(): void {
    if (this.running?.isSlow && this.waiting.has("analyse")) this.finish(undefined, true);
  }

  private finish(outcome: Outcome | undefined, isSpent: boolean): void {
    if (isSpent) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    this.running?.timers.forEach(clearTimeout);
    this.running?.job.settle(outcome);
    this.running = undefined;
    this.next();
  }

  private start(): Worker {
    const worker = new Worker(script);
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.finish(data.outcome, data.isSpent);
    });
    worker.addEventListener("error", ({ message }) => {
      const failure = `Reynir's worker failed: ${message || "the page must allow worker-src blob:"}`;
      if (worker === this.worker) this.finish({ failure }, true);
    });
    worker.postMessage(this.module);
    return worker;
  }
}
