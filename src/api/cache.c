#include "api/cache.h"

void cache_forget_domain(Cache *cache) {
  kept_forget(&cache->kept);
  pool_free(&cache->domain_pool);
  cache->domain = NULL;
}

void cache_forget_mesh(Cache *cache) {
  cache_forget_domain(cache);
  pool_free(&cache->mesh_origin.pool);
  cache->topology = NULL;
}

void cache_forget_data(Cache *cache) {
  pool_free(&cache->data_origin.pool);
  cache->data = NULL;
}
