// What a read and a pick share: pixels that were asked of the GPU, and what is needed to decode them when they come. By
// then another frame may have been rendered, or another scene loaded.
#ifndef CAMTEX_API_REQUEST_H
#define CAMTEX_API_REQUEST_H

#include "api/renderer.h"
#include "gpu/transfer.h"
#include "plan/readable.h"

typedef enum RequestKind { REQUEST_READ, REQUEST_PICK } RequestKind;

struct CamtexRequest {
  RequestKind kind;
  CamtexDevice *device;
  int losses; // the device's, when the request was made
  Transfer transfer;
  CamtexRect rect;
  LoadedScene *loaded; // a reference
  Decoding decoding;
  bool decoded; // the result below is complete

  // For a read.
  Readable readable;
  CamtexPixels pixels;

  // For a pick. The transfer has room for one pixel of each CamtexTexture.
  uint32_t picked; // a bit for each CamtexTexture that it has
  Text json;
};

// The camera's plan, or NULL and an error if the last frame cannot be read.
const Plan *camtex_request_readable_plan(const CamtexRenderer *renderer, int camera, CamtexError *error);

// Starts a request for a rectangle of one of a plan's textures. With a NULL `readable` it is a pick, of all of them.
CamtexRequest *camtex_request_create(CamtexRenderer *renderer, const Readable *readable, const Plan *plan,
                                     CamtexRect rect, CamtexError *error);

// Sends off a request whose textures were all `added`, and returns it. Otherwise frees it, and returns NULL.
CamtexRequest *camtex_request_send(CamtexRequest *request, bool added, CamtexError *error);

// Makes sure that the transfer's bytes are there, waiting if it has to. Fails if the request is not of this kind.
bool camtex_request_receive(CamtexRequest *request, RequestKind kind, CamtexError *error);

#endif
