<?xml version="1.0" encoding="UTF-8"?>
<!-- There is no bean here. This file has Quarkus index the module, so that OpenAPI and the templates know its types. -->
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0" bean-discovery-mode="annotated"/>
