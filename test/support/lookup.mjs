// Preloaded into the command, so that it resolves no real name. HOSTS maps a name to its loopback addresses.
import dns from "node:dns";
import { appendFileSync } from "node:fs";
import { isIP } from "node:net";
import { env } from "node:process";
import { setTimeout } from "node:timers";

const hosts = JSON.parse(env.HOSTS);

dns.lookup = (name, options, done) => {
  appendFileSync("lookups.log", `${name}\n`);
  const { addresses, delay = 0 } = isIP(name) ? { addresses: [name] } : (hosts[name] ?? {});
  setTimeout(() => {
    if (!addresses) return done(Object.assign(new Error(`getaddrinfo ENOTFOUND ${name}`), { code: "ENOTFOUND" }));
    if (!options.all) return done(null, addresses[0], 4);
    done(
      null,
      addresses.map((address) => ({ address, family: 4 })),
    );
  }, delay);
};
