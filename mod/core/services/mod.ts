export { Cache, type Cached } from "./cache.ts";
export {
  type Budget,
  Service,
  ServiceError,
  type ServiceProblem,
  type ServiceReply,
  type ServiceRequest,
  type ServiceSpec,
} from "./service.ts";
