// The independent judge of HLSL's values: glslang and SPIRV-Cross compile it, and bare WebGL2 runs it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { inFours, valueAt } from './numbers.mjs';

/** HLSL with a pixel shader `main`, as GLSL ES 3.00. */
export function translate(hlsl) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'camtex-glslang-'));
  const run = (program, args) =>
    execFileSync(program, args.split(' '), { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 });
  try {
    fs.writeFileSync(path.join(folder, 'in.hlsl'), hlsl);
    run('glslangValidator', '-D --hlsl-dx9-compatible -V -Od -S frag -e main -o out.spv in.hlsl');
    return run('spirv-cross', '--es --version 300 out.spv');
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Runs in the page: draws one row of floats. */
function drawRow({ glsl, width, constants }) {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  gl.getExtension('EXT_color_buffer_float');
  const program = gl.createProgram();
  const point = `#version 300 es\nvoid main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }`;
  for (const [stage, source] of [
    [gl.VERTEX_SHADER, point],
    [gl.FRAGMENT_SHADER, glsl],
  ]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.UNIFORM_BUFFER, new Int32Array(constants), gl.STATIC_DRAW);

  const target = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, target);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32F, width, 1);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, target);
  gl.viewport(0, 0, width, 1);
  gl.drawArrays(gl.TRIANGLES, 0, 3);

  const pixels = new Float32Array(4 * width);
  gl.readPixels(0, 0, width, 1, gl.RGBA, gl.FLOAT, pixels);
  if (gl.getError()) throw new Error('WebGL refused to draw the reference.');
  gl.getExtension('WEBGL_lose_context').loseContext();
  return [...pixels].filter((_, i) => i % 4 === 0);
}

/** As `valuesOf` in numbers.mjs. `page` has WebGL2, and `constants` are the words of the constant buffer. */
export async function referenceValues(page, expressions, before, constants) {
  const main = 'float4 main(float4 position : SV_POSITION) : SV_Target { return valueAt(position.x); }';
  const glsl = translate(`${before}${valueAt(expressions)}\n${main}`);
  return inFours(await page.evaluate(drawRow, { glsl, width: 4 * expressions.length, constants }));
}
