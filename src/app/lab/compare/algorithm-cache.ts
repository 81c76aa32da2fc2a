import type { Draw } from "../../../lab/algorithm.ts";
import { ALGORITHMS, type AlgorithmName } from "../../../lab/algorithms/index.ts";
import type { Stage } from "../../../lab/stage/stage.ts";
import type { SceneController } from "./scene-controller.ts";

/** An algorithm, ready to draw a stage. */
export interface Prepared {
  readonly stage: Stage;
  readonly draw: Draw;
}

/** Until the work is over it has neither. */
interface Job {
  prepared?: Prepared;
  failure?: string;
}

/** Prepares each algorithm once for each scene, after the page has had the chance to show that it is busy. */
export class AlgorithmCache {
  private readonly jobs = new Map<string, Job>();

  constructor(private readonly onDone: () => void) {}

  jobFor(name: AlgorithmName, controller: SceneController): Readonly<Job> {
    const key = `${name} ${controller.title}`;
    const job = this.jobs.get(key) ?? this.start(name, controller);
    this.jobs.set(key, job);
    return job;
  }

  private start(name: AlgorithmName, controller: SceneController): Job {
    const job: Job = {};
    setTimeout(async () => {
      try {
        const stage = controller.stage();
        job.prepared = { stage, draw: await ALGORITHMS[name].prepare(stage) };
      } catch (error) {
        job.failure = `${ALGORITHMS[name].title} could not start: ${error}`;
      }
      this.onDone();
    });
    return job;
  }
}
