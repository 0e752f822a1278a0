import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { test as base, expect, type Page } from "@playwright/test";
import type { Report, Vector } from "../src/report";

const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const faying = process.env.FAYING ?? inRepository("src/Faying.Cli/bin/Debug/net10.0/faying");

export const caseText = (name: string) => readFileSync(inRepository(`tests/cases/${name}.step`), "utf8");
export const sampleText = (name: string) => readFileSync(inRepository(`samples/${name}.step`), "utf8");

export class ReportPage {
  constructor(readonly page: Page) {}

  readonly title = () => this.page.locator(".details h2");
  readonly row = (text: string | RegExp) => this.page.getByRole("row").filter({ hasText: text }).first();
  readonly button = (name: string | RegExp) => this.page.getByRole("button", { name, exact: true }).first();
  readonly tab = (name: string) => this.page.getByRole("tab", { name });
  readonly sliders = () => this.page.getByRole("region", { name: "Motion" }).getByRole("slider");

  /** Runs the command line on a file's text, and opens the page that it writes from disk. */
  async open(text: string, name = "assembly.step", ...options: string[]) {
    const [input, output] = [base.info().outputPath(name), base.info().outputPath("report.html")];
    writeFileSync(input, text);
    execFileSync(faying, ["analyze", input, "--html", output, "--quiet", ...options]);
    await this.load(output);
  }

  /** Downloads the rules, and gives the file. */
  async downloadRules(): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button("Download rules").click()]);
    const path = base.info().outputPath("downloads", download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** Runs `faying check` on a file that was opened, and gives its exit code and its report. */
  check(name: string, ...options: string[]): { status: number | null; report: Report } {
    const json = base.info().outputPath("check.json");
    const { status } = spawnSync(faying, ["check", base.info().outputPath(name), "--json", json, ...options]);
    return { status, report: JSON.parse(readFileSync(json, "utf8")) };
  }

  /** Opens the page again with a changed report. */
  async amend(change: (report: Report) => void) {
    const path = fileURLToPath(this.page.url());
    const text = readFileSync(path, "utf8").replace(/(?<=id="report">)[^<]*/, (packed) => {
      const report = JSON.parse(gunzipSync(Buffer.from(packed, "base64")).toString());
      change(report);
      return gzipSync(JSON.stringify(report)).toString("base64");
    });
    writeFileSync(path, text);
    await this.load(path);
  }

  /** Where a point of a component is shown, by the table that the shaders read. */
  shownAt(component: number, point: Vector): Promise<Vector> {
    type Canvas = HTMLElement & { shownAt(component: number, point: Vector): Vector };
    return this.page.locator("canvas").evaluate((canvas: Canvas, place) => canvas.shownAt(...place), [component, point] as const);
  }

  async frames(count: number) {
    for (let i = 0; i < count; i++) await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  /** The value of the only slider, once the mechanism has caught up with it. */
  async settled(): Promise<number> {
    const before = await this.sliders().getAttribute("aria-valuetext");
    await this.frames(2);
    return before === (await this.sliders().getAttribute("aria-valuetext")) ? Number.parseFloat(before ?? "") : this.settled();
  }

  private async load(path: string) {
    await this.page.goto(pathToFileURL(path).href);
    await expect(this.page.locator(".overlays")).toHaveAttribute("data-frames", /^[1-9]/);
  }

  /** The 3D view without what lies over it. */
  picture = () => this.page.locator("canvas").screenshot({ style: ".toolbar, .legend, .overlays { display: none }" });

  /** The pixels of the 3D view that have about the hue of a colour: their number, and the middle one. */
  async pixels(colour: number) {
    const picture = await this.picture();
    return this.page.evaluate(
      async ([base64, colour]) => {
        const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
        await image.decode();
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context?.drawImage(image, 0, 0);
        const bytes = context?.getImageData(0, 0, image.width, image.height).data ?? new Uint8ClampedArray();
        const [red, green, blue] = [colour >> 16, (colour >> 8) & 255, colour & 255];
        const found = [];
        for (let i = 0; i < bytes.length / 4; i++) {
          const [r = 0, g = 0, b = 0] = bytes.subarray(4 * i, 4 * i + 3);
          const cosine = (r * red + g * green + b * blue) / Math.hypot(r, g, b) / Math.hypot(red, green, blue);
          if (cosine > 0.97) found.push({ x: i % image.width, y: Math.floor(i / image.width) });
        }
        return { count: found.length, middle: found[found.length >> 1] ?? { x: 0, y: 0 } };
      },
      [picture.toString("base64"), colour] as const,
    );
  }
}

/** Every test also fails on a console error, or on a request for anything but the page itself. */
export const test = base.extend<{ report: ReportPage }>({
  report: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => !/^data:|^blob:|^file:.*report\.html$/.test(request.url()) && faults.push(request.url()));
    await use(new ReportPage(page));
    expect(faults).toEqual([]);
  },
});
