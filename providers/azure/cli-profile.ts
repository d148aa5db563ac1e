import { z } from "zod";

const accountSchema = z.object({
  // An id goes on the command line of `az`.
  id: z
    .string()
    .regex(/^\w[\w.-]*$/)
    .optional()
    .catch(undefined),
  isDefault: z.boolean().nullish(),
  environmentName: z.string().optional(),
});
const profileSchema = z.object({ subscriptions: z.array(accountSchema) });

/** The accounts in azureProfile.json. A damaged one has none, for `az` as for us. */
export function accountsIn(profile: string): z.output<typeof accountSchema>[] {
  try {
    // `az` writes a byte order mark, which counts as white space.
    return profileSchema.parse(JSON.parse(profile.trim())).subscriptions;
  } catch {
    return [];
  }
}
