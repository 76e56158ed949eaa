// What page_data.rs and page_fields.rs write. Arrays of numbers are little-endian, in base64.

type Point = number[];

interface Link {
  url: string | null;
  tooltip: string | null;
}

/** A path, which has `d`, or a line of text. The last two fields are filled in by the page. */
interface Figure {
  kind: string;
  d?: string;
  ends: Point[];
  dash: number[] | null;
  text: string;
  at: Point;
  shareLeft: number;
  size: number;
  bold: boolean;
  fill: string | null;
  stroke: string | null;
  width: number | null;
  path: Path2D;
  textWidth?: number;
}

/** The figures of one node, edge or group, or of the title. */
interface Item {
  bounds: number[];
  figures: Figure[];
  node?: number;
  edge?: number;
  group?: number;
  link?: Link;
}

/** All that depends on the theme. */
interface ThemeData {
  isDark: boolean;
  background: string;
  ink: string;
  neutral: string;
  palettes: Record<"classes" | "communities" | "ramp", string[]>;
  edgeOpacity: number;
  markColours: string;
  edgeColours: string;
  items: Item[];
}

interface ColumnData {
  key: string;
  title: string;
  /** The distinct values. Code 0 is the default, or empty for no value. */
  values: string[];
  codes: string;
  /** The nodes that `codes` is about, ascending, unless it is about all. */
  nodes: string | null;
  /** Whether its whole numbers name classes, however many they are. */
  namesClasses: boolean;
}

interface SceneData extends ThemeData {
  /** Given if the page follows the system's theme. */
  otherTheme: ThemeData | null;
  field: number[];
  /** One place in the scene and in the layout, and the scene's pixels a point. */
  anchor: { pixel: Point; point: Point; scale: number };
  font: string;
  boxFont: number;
  besideFont: number;
  dotRadius: number;
  marks: string;
  edges: string;
  heads: string | null;
  ids: string[];
  labels: string[] | null;
  pinned: number[];
  showsLabels: boolean;
  showsLegend: boolean;
  chiefs: [number, string][] | null;
  links: [number, Link][];
  columns: ColumnData[];
  /** The keys of the fields that the still picture shows. */
  colourBy: string | null;
  sizeBy: string | null;
  edgeWidthBy: string | null;
}

interface Uint8ArrayConstructor {
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}
