// What newer browsers have, and TypeScript's own library does not yet describe.

// The bundler reads these files as text.
declare module "*.html" {
  const text: string;
  export default text;
}

interface Uint8ArrayConstructor {
  fromBase64?(base64: string): Uint8Array<ArrayBuffer>;
}
