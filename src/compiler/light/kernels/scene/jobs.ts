// Sorts the lit charts into sheets, whose faces are coplanar and lit alike, and the sheets into jobs. The order goes by
// region of the map, so that a job has few lights and few quads to look at. Nothing here depends on the threads.

import { getX, getY, getZ, lengthOf, scaled } from "../../../../geometry/kernels/vector";
import { AIR, DEFAULT_CHANNEL } from "../constants";
import { mark, release } from "../core/arena";
import { List, newList, Records, zeroedList, zeroedRecords } from "../core/arrays";
import { JobResult } from "../sample/job-result";
import { Chart, CURVED, DIRECTED, IN_AIR } from "./charts";
import { prepared } from "./prepared";
import { Settings, scene } from "./scene";

const REGION_WIDTH: f32 = 1024;
/** A job ends with the sheet that gives it this many luxels. At twice as many, that sheet is cut short. */
const JOB_LUXELS = 6000;
/** Points of the light grid along each side of one job's column. */
const COLUMN_WIDTH = 16;
/** The values of one digit of the sort. */
const RADIX = 1 << 16;

@unmanaged
export class Sheet {
  plane: v128;
  charts: List<Chart>;
  chartCount: i32;
  model: i32;
  channels: i32;
  flags: i32;
  /** Units across the square over which the edges of shadows are smoothed, or 0. */
  filterWidth: f32;

  has(flags: i32): bool {
    return (this.flags & flags) !== 0;
  }
}

@unmanaged
export class Job {
  sheets: Records<Sheet>;
  sheetCount: i32;
  /** The charts of all its sheets. */
  charts: List<Chart>;
  chartCount: i32;
  /** A job with no charts is these points of the light grid, through the grid's whole height. */
  left: i32;
  front: i32;
  width: i32;
  depth: i32;
  /** Set when the job is accepted. */
  result: JobResult;

  get isGrid(): bool {
    return this.chartCount === 0;
  }
}

/** All the work of lighting a level. */
@unmanaged
export class Schedule {
  /** The charts that have luxels, sheet by sheet. */
  litCharts: List<Chart>;
  litCount: i32;
  /** The number of luxels in one layer of all charts. */
  totalLuxels: i32;
  jobs: Records<Job>;
  jobCount: i32;
}

/** Five bits an axis. Far regions may share a number, which only makes their jobs less compact. */
function regionOf(chart: Chart): i32 {
  const region = f32x4.floor(scaled(chart.center, 1 / REGION_WIDTH));
  return ((<i32>getX(region) & 31) << 10) | ((<i32>getY(region) & 31) << 5) | (<i32>getZ(region) & 31);
}

/** The key of the sort, from its least significant digit. Two sheets with one key only cost some sharing. */
function digitOf(chart: Chart, place: i32): i32 {
  if (place === 0) return ((chart.model * 61 + chart.rules.kind) * 32 + (chart.flags & ~CURVED)) & (RADIX - 1);
  return place === 1 ? chart.planeRow & (RADIX - 1) : regionOf(chart);
}

/** One stable pass of a radix sort. */
function sortByDigit(litCharts: List<Chart>, litCount: i32, place: i32): void {
  const start = mark();
  const unsorted = litCharts.copy(litCount);
  const starts = zeroedList<i32>(RADIX + 1);
  for (let i = 0; i < litCount; i++) {
    const next = digitOf(unsorted[i], place) + 1;
    starts[next] += 1;
  }
  for (let digit = 1; digit < RADIX; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < litCount; i++) {
    const digit = digitOf(unsorted[i], place);
    litCharts[starts[digit]] = unsorted[i];
    starts[digit] += 1;
  }
  release(start);
}

function listLitCharts(schedule: Schedule): void {
  schedule.litCharts = newList<Chart>(scene.surfaceCount);
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    if (chart.luxels.count === 0 || chart.isKept) continue;
    schedule.litCharts[schedule.litCount++] = chart;
    schedule.totalLuxels += chart.luxels.count;
  }
  for (let place = 0; place < 3; place++) sortByDigit(schedule.litCharts, schedule.litCount, place);
}

function shareSheet(a: Chart, b: Chart): bool {
  const isAlike = a.model === b.model && a.rules.kind === b.rules.kind && ((a.flags ^ b.flags) & ~CURVED) === 0;
  return isAlike && a.planeRow === b.planeRow && regionOf(a) === regionOf(b) && !a.isDisplaced && !b.isDisplaced;
}

/** Takes the first of `count` charts, until it has at least `room` luxels. Returns how many luxels it took. */
function fillSheet(sheet: Sheet, litCharts: List<Chart>, count: i32, room: i32): i32 {
  const chart = litCharts[0];
  const spacing = max(lengthOf(chart.luxels.across), lengthOf(chart.luxels.down));
  sheet.plane = chart.plane;
  sheet.charts = litCharts;
  sheet.model = chart.model;
  sheet.channels = chart.rules.litChannels;
  sheet.filterWidth = chart.isDisplaced ? 0 : min(spacing, scene.settings.maxFilterWidth);
  let luxels = 0;
  do {
    const added = sheet.charts[sheet.chartCount++];
    sheet.flags |= added.flags;
    luxels += added.luxels.count;
  } while (sheet.chartCount < count && luxels < room && shareSheet(chart, sheet.charts[sheet.chartCount]));
  return luxels;
}

function addSheetJobs(schedule: Schedule): void {
  const litCharts = schedule.litCharts;
  const litCount = schedule.litCount;
  let sheets = zeroedRecords<Sheet>(litCount);
  for (let first = 0; first < litCount; ) {
    const job = schedule.jobs[schedule.jobCount++];
    job.sheets = sheets;
    job.charts = litCharts.from(first);
    for (let luxels = 0; first < litCount && luxels < JOB_LUXELS; ) {
      const sheet = sheets[job.sheetCount++];
      luxels += fillSheet(sheet, litCharts.from(first), litCount - first, 2 * JOB_LUXELS - luxels);
      job.chartCount += sheet.chartCount;
      first += sheet.chartCount;
    }
    sheets = sheets.from(job.sheetCount);
  }
}

/** The air is lit as one sheet with no normal. */
function addGridJobs(schedule: Schedule, settings: Settings): void {
  const air = zeroedRecords<Sheet>(1);
  air[0].model = AIR;
  air[0].channels = DEFAULT_CHANNEL;
  air[0].flags = IN_AIR | DIRECTED;
  for (let front = 0; front < settings.gridDepth; front += COLUMN_WIDTH) {
    for (let left = 0; left < settings.gridWidth; left += COLUMN_WIDTH) {
      const job = schedule.jobs[schedule.jobCount++];
      job.sheets = air;
      job.sheetCount = 1;
      job.left = left;
      job.front = front;
      job.width = min(COLUMN_WIDTH, settings.gridWidth - left);
      job.depth = min(COLUMN_WIDTH, settings.gridDepth - front);
    }
  }
}

export function makeJobs(): Schedule {
  const schedule = zeroedRecords<Schedule>(1)[0];
  const settings = scene.settings;
  listLitCharts(schedule);
  const maxGridJobs = (settings.gridWidth / COLUMN_WIDTH + 1) * (settings.gridDepth / COLUMN_WIDTH + 1);
  schedule.jobs = zeroedRecords<Job>(schedule.totalLuxels / JOB_LUXELS + 1 + maxGridJobs);
  addSheetJobs(schedule);
  addGridJobs(schedule, settings);
  return schedule;
}
