import ELK, { type ELK as Elk, type ElkNode } from "elkjs/lib/elk-api.js";
// @ts-expect-error The bundler makes a string of the file, which TypeScript takes for a module.
import workerSource from "elkjs/lib/elk-worker.min.js" with { type: "text" };

const PATIENCE_SECONDS = 60;

/** ELK in a worker, so that no layout freezes the page. It takes one question at a time. */
export class Engine {
  private readonly url = URL.createObjectURL(
    new Blob([workerSource as string], { type: "text/javascript" }),
  );
  private elk: Elk | null = null;
  private fail: ((error: Error) => void) | null = null;
  private last: { question: string; answer: ElkNode } | null = null;

  /** An answer that came too late for one keystroke usually serves the next, so the last is kept. */
  async layout(graph: ElkNode): Promise<ElkNode> {
    const question = JSON.stringify(graph);
    if (this.last?.question !== question) this.last = { question, answer: await this.ask(graph) };
    return this.last.answer;
  }

  private async ask(question: ElkNode): Promise<ElkNode> {
    const timer = setTimeout(() => {
      this.stop(`it took more than ${PATIENCE_SECONDS} seconds`);
    }, PATIENCE_SECONDS * 1000);
    try {
      return await new Promise((resolve, reject) => {
        this.fail = reject;
        this.elk ??= new ELK({ algorithms: ["layered"], workerFactory: () => this.start() });
        this.elk.layout(question).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  /** Fails the layout under way. The next one starts a new worker. */
  stop(reason: string): void {
    this.elk?.terminateWorker();
    this.elk = null;
    this.fail?.(new Error(reason));
  }

  dispose(): void {
    this.stop("the map was closed");
    URL.revokeObjectURL(this.url);
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.addEventListener("error", (event) => {
      this.stop(event.message || "its worker did not start; the page must allow worker-src blob:");
    });
    return worker;
  }
}
