#!/usr/bin/env node
import '../../dist/acs-prisma.js';
