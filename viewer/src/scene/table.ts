import { DataTexture, FloatType, type Matrix4, RGBAFormat } from "three";
import { at } from "../lists";

const textureWidth = 2048;

/** Rows of numbers that the shaders read from a texture, four to a texel. */
export class Table {
  readonly numbers: Float32Array;
  readonly texture: DataTexture;

  constructor(
    rows: number,
    private readonly texelsInRow: number,
  ) {
    const height = Math.ceil((rows * texelsInRow + 1) / textureWidth);
    this.numbers = new Float32Array(4 * textureWidth * height);
    this.texture = new DataTexture(this.numbers, textureWidth, height, RGBAFormat, FloatType);
  }

  get = (row: number, texel: number, channel: number) => at(this.numbers, 4 * (row * this.texelsInRow + texel) + channel);

  set(row: number, texel: number, values: number[]) {
    this.numbers.set(values, 4 * (row * this.texelsInRow + texel));
    this.texture.needsUpdate = true;
  }

  /** A map takes the first three texels of a row: its three axes, with its origin in their fourth places. */
  setMap(row: number, { elements }: Matrix4) {
    for (let i = 0; i < 3; i++) this.set(row, i, [...elements.slice(4 * i, 4 * i + 3), at(elements, 12 + i)]);
  }

  getMap(row: number, map: Matrix4): Matrix4 {
    map.identity();
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) map.elements[4 * i + j] = this.get(row, i, j);
      map.elements[12 + i] = this.get(row, i, 3);
    }
    return map;
  }
}
