<?php
require dirname( __DIR__ ) . '/plain/single.php';
