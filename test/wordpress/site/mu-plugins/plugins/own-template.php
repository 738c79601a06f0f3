<?php
/** Swaps in a comments template that can be included only once. */

add_filter( 'comments_template', fn() => __DIR__ . '/own-template/comments.php' );
