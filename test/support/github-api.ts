import { text } from "node:stream/consumers";

export const REPOSITORY = "acme/tool";
export const BOT = { login: "github-actions[bot]" };

const LONGEST_BODY = 65_536;
const PER_PAGE = 100;

/** As much of GitHub's REST API as the action uses. `refused` has the methods that the token may not use. */
export function restApi() {
  const api = { pulls: [], comments: [], mergeBases: {}, refused: [], user: undefined, answer };
  const repo = { id: 1, owner: { login: "acme" } };
  const shown = (pull) => ({ number: api.pulls.indexOf(pull) + 1, head: { repo }, base: { repo }, html_url: "a link" });
  const openPulls = (head) => api.pulls.filter((pull) => pull.state === "open" && `acme:${pull.head}` === head);

  // Each takes the path's one variable and the request's fields. Undefined is a refusal.
  const routes = {
    "GET ": () => repo,
    "GET /compare/(.+)": (range) => api.mergeBases[range] && { merge_base_commit: { sha: api.mergeBases[range] } },
    "GET /pulls": (_, { head, base }) =>
      openPulls(head)
        .filter((pull) => !base || pull.base === base)
        .map(shown),
    "POST /pulls": (_, fields) =>
      openPulls(`acme:${fields.head}`).length > 0 || !fields.title
        ? undefined
        : shown(api.pulls[api.pulls.push({ state: "open", ...fields }) - 1]),
    "PATCH /pulls/(\\d+)": (number, fields) => shown(Object.assign(api.pulls[number - 1], fields)),
    "GET /issues/(\\d+)/comments": (number) => api.comments.filter(({ issue }) => issue === Number(number)),
    "POST /issues/(\\d+)/comments": (number, { body }) =>
      api.comments.push({ id: api.comments.length + 1, issue: Number(number), user: api.user ?? BOT, body }),
    "PATCH /issues/comments/(\\d+)": (id, { body }) => Object.assign(api.comments[id - 1], { body }),
  };

  async function answer(request, response, token) {
    const url = new URL(request.url, `http://${request.headers.host}`);
    const fields = { ...Object.fromEntries(url.searchParams), ...JSON.parse((await text(request)) || "{}") };
    const reply = (status, body, headers) =>
      response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
    if (request.headers.authorization !== `token ${token}`) return reply(401, { message: "Bad credentials" });
    if (url.pathname === "/api/v3/user" && api.user) return reply(200, api.user);
    if (url.pathname === "/api/v3/user" || api.refused.includes(request.method)) {
      return reply(403, { message: "Resource not accessible by integration" });
    }
    if (fields.body?.length > LONGEST_BODY) return reply(422, { message: "Body is too long" });

    const asked = `${request.method} ${url.pathname.replace(`/api/v3/repos/${REPOSITORY}`, "")}`;
    const route = Object.keys(routes).find((pattern) => new RegExp(`^${pattern}$`).test(asked));
    const result = route && routes[route](new RegExp(route).exec(asked)[1], fields);
    if (!result) return reply(route ? 422 : 404, { message: `Cannot ${asked}` });
    if (!Array.isArray(result)) return reply(200, result);

    const page = Number(fields.page ?? 1);
    url.searchParams.set("page", page + 1);
    const link = result.length > page * PER_PAGE ? { link: `<${url}>; rel="next"` } : {};
    return reply(200, result.slice((page - 1) * PER_PAGE, page * PER_PAGE), link);
  }
  return api;
}
