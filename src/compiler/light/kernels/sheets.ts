// Sorts the lit charts into sheets, whose faces are coplanar and lit alike, and the sheets into jobs. The order goes by
// region of the map, so that a job has few lights and few quads to look at. Nothing here depends on the threads.
import { allocate, allocateZeroed, mark, release } from "./arena";
import { SHEET_CURVED } from "./constants";
import { Chart, Job, Sheet, sizeOf } from "./records";
import { chartAt, chartOfSurface, countOf, jobAt, luxelsOf, scene, settings, sheetAt } from "./scene";
import { integerAt, length, scale, setInteger, xOf, yOf, zOf } from "./vector";

const REGION_WIDTH: f32 = 1024;
/** A job ends once it has this many luxels. */
const JOB_LUXELS = 6000;
/** Points of the light grid along each side of one job. */
const GRID_BLOCK = 16;

function planeOf(chart: Chart): i32 {
  return integerAt(scene.facePlanes, chart.face);
}

function regionOf(chart: Chart): i32 {
  const region = f32x4.floor(scale(chart.centre, 1 / REGION_WIDTH));
  return ((<i32>xOf(region) & 31) << 10) | ((<i32>yOf(region) & 31) << 5) | (<i32>zOf(region) & 31);
}

/** The key of the sort, 16 bits at a time from the least significant. Two sheets with one key only cost some sharing. */
function digitOf(chart: Chart, place: i32): i32 {
  if (place === 0) return ((chart.model * 61 + chart.rules.kind) * 32 + (chart.flags & ~SHEET_CURVED)) & 0xffff;
  return place === 1 ? planeOf(chart) & 0xffff : regionOf(chart);
}

function sortCharts(): void {
  const start = mark();
  const sorted = allocate((<usize>scene.chartCount) << 2);
  const starts = allocate(0x10001 << 2);
  for (let place = 0; place < 3; place++) {
    memory.fill(starts, 0, 0x10001 << 2);
    for (let i = 0; i < scene.chartCount; i++) {
      const next = digitOf(chartAt(i), place) + 1;
      setInteger(starts, next, integerAt(starts, next) + 1);
    }
    for (let digit = 1; digit < 0x10000; digit++)
      setInteger(starts, digit, integerAt(starts, digit) + integerAt(starts, digit - 1));
    for (let i = 0; i < scene.chartCount; i++) {
      const digit = digitOf(chartAt(i), place);
      setInteger(sorted, integerAt(starts, digit), integerAt(scene.order, i));
      setInteger(starts, digit, integerAt(starts, digit) + 1);
    }
    memory.copy(scene.order, sorted, (<usize>scene.chartCount) << 2);
  }
  release(start);
}

function shareSheet(a: Chart, b: Chart): bool {
  const isAlike = a.model === b.model && a.rules.kind === b.rules.kind && ((a.flags ^ b.flags) & ~SHEET_CURVED) === 0;
  return isAlike && planeOf(a) === planeOf(b) && regionOf(a) === regionOf(b) && a.triangleCount + b.triangleCount === 0;
}

function beginSheet(sheet: Sheet, index: i32): void {
  const chart = chartAt(index);
  const spacing = max(length(luxelsOf(chart).across), length(luxelsOf(chart).down));
  sheet.plane = chart.plane;
  sheet.firstChart = index;
  sheet.model = chart.model;
  sheet.channels = chart.rules.litChannels;
  sheet.spread = chart.triangleCount === 0 ? min(spacing, settings().widestSpread) : 0;
}

function addSheetJobs(): void {
  for (let i = 0, sheetCount = 0, jobLuxels = JOB_LUXELS * 2; i < scene.chartCount; i++) {
    const chart = chartAt(i);
    if (jobLuxels >= JOB_LUXELS * 2 || !shareSheet(chartAt(i - 1), chart)) {
      if (jobLuxels >= JOB_LUXELS) {
        jobAt(scene.jobCount).firstSheet = sheetCount;
        jobAt(scene.jobCount++).firstChart = i;
        jobLuxels = 0;
      }
      beginSheet(sheetAt(sheetCount++), i);
      jobAt(scene.jobCount - 1).sheetCount++;
    }
    sheetAt(sheetCount - 1).chartCount++;
    sheetAt(sheetCount - 1).flags |= chart.flags;
    jobAt(scene.jobCount - 1).endChart = i + 1;
    jobLuxels += countOf(luxelsOf(chart));
  }
}

function addGridJobs(): void {
  for (let front = 0; front < settings().gridDepth; front += GRID_BLOCK) {
    for (let left = 0; left < settings().gridWidth; left += GRID_BLOCK) {
      const job = jobAt(scene.jobCount++);
      job.left = left;
      job.front = front;
      job.width = min(GRID_BLOCK, settings().gridWidth - left);
      job.depth = min(GRID_BLOCK, settings().gridDepth - front);
    }
  }
}

export function makeJobs(): void {
  scene.order = allocate((<usize>scene.surfaceCount) << 2);
  let luxelCount = 0;
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const count = countOf(luxelsOf(chartOfSurface(surface)));
    if (count > 0) setInteger(scene.order, scene.chartCount++, surface);
    luxelCount += count;
  }
  sortCharts();
  const gridJobs = (settings().gridWidth / GRID_BLOCK + 1) * (settings().gridDepth / GRID_BLOCK + 1);
  scene.sheets = allocateZeroed(<usize>scene.chartCount * sizeOf<Sheet>());
  scene.jobs = allocateZeroed(<usize>(luxelCount / JOB_LUXELS + 1 + gridJobs) * sizeOf<Job>());
  addSheetJobs();
  addGridJobs();
}
