// What a texture may hold, pixel by pixel. Typed arrays keep it small, so that many frames can stay in memory.

const NO_ANSWER = -1;

export class ExpectedTexture {
  constructor(pixelCount, channels) {
    this.channels = channels;
    this.ids = new Int32Array(pixelCount).fill(NO_ANSWER);
    this.exact = new Uint8Array(pixelCount);
    this.low = new Float64Array(pixelCount * channels).fill(Infinity);
    this.high = new Float64Array(pixelCount * channels).fill(-Infinity);
  }

  /**
   * Gives a pixel its answer: the `id` of the object that it shows (0 for none), and a list of `samples`, each with a
   * value for every channel. The pixel may hold anything within their range. With `exact`, no rounding is allowed for.
   */
  set(pixel, { id, samples, exact = false }) {
    this.ids[pixel] = id;
    this.exact[pixel] = exact ? 1 : 0;
    for (const sample of samples) {
      for (let channel = 0; channel < this.channels; channel++) {
        const index = pixel * this.channels + channel;
        this.low[index] = Math.min(this.low[index], sample[channel]);
        this.high[index] = Math.max(this.high[index], sample[channel]);
      }
    }
  }

  /** `{ id, exact, low, high }`, the last two with a value for each channel. Undefined where there is no answer. */
  at(pixel) {
    if (this.ids[pixel] === NO_ANSWER) return undefined;
    const answer = { id: this.ids[pixel], exact: this.exact[pixel] === 1, low: [], high: [] };
    for (let channel = 0; channel < this.channels; channel++) {
      answer.low.push(this.low[pixel * this.channels + channel]);
      answer.high.push(this.high[pixel * this.channels + channel]);
    }
    return answer;
  }
}
