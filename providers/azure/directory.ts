import type { Keyless } from "../../src/matrix/provider.js";

const OBJECTS = `access-package access-review administrative-unit app-registration app-role-assignment application
  application-certificate application-credential application-federated-credential application-owner application-password
  application-registration application-secret authentication-method authorization-policy conditional-access-policy device
  directory-role directory-setting domain enterprise-application group group-member invitation named-location
  service-principal service-principal-certificate service-principal-password service-principal-secret user`;

/** Microsoft Entra's objects. Tools list them beside ARM's types, but no ARM key stands for them. */
export const directoryObjects: Keyless = { authority: "Microsoft Graph", services: { entra: OBJECTS.split(/\s+/) } };
