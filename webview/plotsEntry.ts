/** The entry of `dist/plots.js`, which hands its class to the script element that `loadPlots` has made for it. */
import { Plot } from './plots';

Object.assign(document.currentScript ?? {}, { Plot });
