// The entry of the single script. A page may include it twice.
import { GranularSieve } from "./granular-sieve.ts";

if (!customElements.get("granular-sieve")) customElements.define("granular-sieve", GranularSieve);
