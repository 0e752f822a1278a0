import type { ImpliedFastener, Interface, Vector } from "./report";

const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** In a radian. */
export const degrees = 180 / Math.PI;

export const number = (value: number) => (Math.abs(value) < 1000 ? digits : whole).format(value + 0);
export const point = (value: Vector) => value.map((coordinate) => Math.round(coordinate * 100) / 100 + 0).join(", ");
export const count = (amount: number, one: string, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;
export const hex = (colour: number) => `#${colour.toString(16).padStart(6, "0")}`;

/** "capScrew" as "cap screw". */
export const spaced = (word: string) => word.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const form = (item: Interface) => (item.shape === "general" ? item.kind : `${item.shape} ${item.kind}`);
export const purpose = (item: Interface) => (item.function ? spaced(item.function) : (item.candidates ?? []).map(spaced).join(" or "));

/** "M4 screw", or "5 mm pivot". */
export const impliedName = ({ kind, size, diameter }: ImpliedFastener) => `${size ?? `${number(diameter)} mm`} ${spaced(kind)}`;

/** The one measure that says most about an interface, and its unit. A point has none. */
export function measure(item: Interface): [number, string] | undefined {
  if (item.kind === "clearance") return [item.gap, "mm gap"];
  if (item.volume !== undefined) return [item.volume, "mm³"];
  if (item.area !== undefined) return [item.area, "mm²"];
  return item.length === undefined ? undefined : [item.length, "mm"];
}

export function size(item: Interface): string {
  const found = measure(item);
  return found ? `${item.exact ? "" : "≈ "}${number(found[0])} ${found[1]}` : "";
}
