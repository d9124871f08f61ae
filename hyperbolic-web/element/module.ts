// The WebAssembly, which travels inside the script.

import { XzReadableStream } from "xz-decompress";

import { type Bindings, MODULE, bindings } from "#bindings";

let compiled: Promise<WebAssembly.Module> | undefined;

/** A new instance. A module's memory never shrinks, so each tree has one of its own to let go of. */
export async function instantiate(): Promise<Bindings> {
  compiled ??= compile();
  const instance = bindings();
  await instance({ module_or_path: await compiled });
  return instance;
}

async function compile(): Promise<WebAssembly.Module> {
  const bytes = new XzReadableStream(new Blob([decode(MODULE)]).stream());
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** The bytes of gzip, which may be in Base64. */
export async function unzip(gzip: string | Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  // A fault in the data is told by the reading end.
  Promise.all([writer.write(typeof gzip === "string" ? decode(gzip) : gzip), writer.close()]).catch(
    () => undefined,
  );
  return new Uint8Array(await new Response(readable).arrayBuffer());
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at += 1) bytes[at] = text.charCodeAt(at);
  return bytes;
}
