import controls from "./controls.css";
import layout from "./layout.css";
import readouts from "./readouts.css";

export default layout + controls + readouts;
