// What the page and the player (src/web/player) say to each other.

/** The model in an exported file. Its data files are in a list of their own, in this order. */
interface Held { name: string; model: string; files: string[] }
/** For each English message, its singular and its plural. */
type Catalogue = Record<string, string[]>;
interface Setup { engine: string; files: string[]; data: string[]; catalogue: Catalogue }

interface Problem { text: string; isError: boolean }
interface Refusals { refusals?: { setting: string; text: string }[] }
type RunSetting = "seed" | "until" | "warmup";
/** Without a context, it changes the initial value. */
interface Edit { name: string; expression: string; context?: number }
interface Settings extends Partial<Record<RunSetting, string>> { edits: Edit[]; context: number }

interface Constant {
  name: string; unit: string; description: string; expression: string; isOwn: boolean;
  slider?: { min: number; max: number; step: number };
}
interface Description extends Refusals, Record<RunSetting, string> {
  name: string; description: string; timeUnit: string; asks: boolean; hasView: boolean;
  contexts: string[]; experiments: string[]; constants: Constant[]; graph: string[]; problems: Problem[];
}

interface Value { name: string; value: string; unit: string }
interface Question { text: string; moment: string; shown: Value[]; answers: Value[]; choices?: string[] }
interface Progress { done: boolean; fraction: number; progress: string; printed?: string; prompt?: Question }
interface Table { rows: string[][]; textColumns: number }
interface Results {
  sentences: string[]; tables: Table[]; problems?: Problem[]; statistics?: string[]; statistic?: number;
}

interface Variable { name: string; value: string; changed: boolean; parts?: Variable[] }
interface Moment {
  status: string; step: number; clock: number; halted: boolean; ended: boolean; printed: string;
  future: { time: string; name: string; arguments: string }[]; more?: string;
  state: Variable[]; problems: Problem[]; prompt?: Question;
}

type FigureName = "diagram" | "view" | "plots" | "marks" | "experiment";
/** The width and height are in the figure's own units, each of which takes `scale` × `density` pixels. */
interface Drawing {
  figure: FigureName; width: number; height: number; scale: number; density: number; dark: boolean; progress: number;
}
type Pointing = { x: number; y: number } | { across: number; runs: number; charts: number };

interface ModuleOptions {
  seed?: number; until?: number; warmup?: number; replications?: number;
  contexts?: string[]; set?: Record<string, unknown>;
}

/** Each request with its reply. `experiment` is a position; without it, the request is about Run. */
interface Requests {
  open: [Settings & { model: string; keepsResults: boolean }, Description];
  start: [{ experiment?: number; carriesOn?: boolean }, { problems?: Problem[] }];
  advance: [{ experiment?: number; stops?: boolean }, Progress];
  results: [{ experiment?: number; statistic?: number }, Results];
  step: [{ steps: number; until?: number }, Moment];
  rewind: [{}, {}];
  answer: [{ inSteps: boolean; typed?: string[] }, { error?: string; refused: number }];
  measure: [{ figure: FigureName; width: number }, { width: number; height: number }];
  draw: [Drawing, { picture: ImageBitmap; remark?: string; lit?: { x: number; y: number } }];
  point: [Pointing, { reading?: string }];
  moduleStart: [
    Omit<ModuleOptions, "set"> & { model: string; set: { name: string; expression: string }[] },
    Refusals & { problems: Problem[] },
  ];
  moduleFinish: [{}, { problems: Problem[]; json: string }];
}
type Ask = <Name extends keyof Requests>(name: Name, request: Requests[Name][0]) => Requests[Name][1];
/** Functions that the WebAssembly program calls. */
type Imports = Record<string, (...numbers: any[]) => number | void>;
