import * as main from "simple-objects";
import * as analyze from "simple-objects/analyze";
import * as communigate from "simple-objects/communigate";
import * as config from "simple-objects/config";
import * as dotenv from "simple-objects/dotenv";
import * as extras from "simple-objects/extras";
import * as jit from "simple-objects/jit";
import * as json from "simple-objects/json";
import * as preserves from "simple-objects/preserves";
import * as rpc from "simple-objects/rpc";
import * as skill from "simple-objects/skill";
import * as toml from "simple-objects/toml";
import * as yaml from "simple-objects/yaml";
import uses from "./uses.cjs";

const entries = {
  main,
  analyze,
  communigate,
  config,
  dotenv,
  extras,
  jit,
  json,
  preserves,
  rpc,
  skill,
  toml,
  yaml,
};

export const rows = uses((entry) => entries[entry.slice(1) || "main"]);
