// The bundler and the test runner compile a browser's script or styles, and give the result as text.
declare module '*?page' {
  const text: string;
  export default text;
}
