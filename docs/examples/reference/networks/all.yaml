name: back
---
name: front
