// The server serves this module from the library's own jar.
export { default } from "uplot";
