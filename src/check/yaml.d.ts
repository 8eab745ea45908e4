// The bundler and the test runner compile YAML files to modules.
declare module '*.yaml' {
  const content: unknown;
  export default content;
}
