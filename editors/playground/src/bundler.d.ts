// What `scripts/build.js` provides.

/** The bundle of `work/worker.ts`, as text. */
declare const WORKER_SOURCE: string;

declare module "reynir.wasm" {
  const address: string;
  export default address;
}

declare module "samples/*" {
  const text: string;
  export default text;
}
