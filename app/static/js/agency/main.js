import { mount } from "../ui/shell.js";
import { SoundOff } from "../ui/sound.js";

mount({ Tools: SoundOff });
