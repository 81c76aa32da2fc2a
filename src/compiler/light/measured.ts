import type { Atlas, Chart } from "./charts.ts";
import type { Measurements } from "./kernel.ts";

export interface MeasuredChart {
  readonly chart: Chart;
  /** In the atlas. */
  readonly index: number;
  /** Of each luxel; all NOWHERE if the face is buried. */
  readonly samples: Int32Array;
  /** The probe of each point of the probe lattice, likewise. */
  readonly probePoints: Int32Array;
}

/** A job's measurements, cut up by chart. */
export interface MeasuredCharts extends Measurements {
  readonly charts: readonly MeasuredChart[];
}

export function divideByChart(atlas: Atlas, job: number, measurements: Measurements): MeasuredCharts {
  const { firstSheet, endSheet } = atlas.jobs[job];
  const end = atlas.sheets[endSheet]?.firstChart ?? atlas.charts.length;
  const charts: MeasuredChart[] = [];
  for (let index = atlas.sheets[firstSheet].firstChart, luxel = 0, probe = 0; index < end; index++) {
    const chart = atlas.charts[index];
    const samples = measurements.pointSamples.subarray(luxel, luxel + chart.luxels.width * chart.luxels.height);
    const probePoints = measurements.probePointProbes.subarray(probe, probe + chart.probes.width * chart.probes.height);
    charts.push({ chart, index, samples, probePoints });
    luxel += samples.length;
    probe += probePoints.length;
  }
  return { ...measurements, charts };
}
