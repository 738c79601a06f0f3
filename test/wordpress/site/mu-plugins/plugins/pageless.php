<?php
/** A type of post that has comments, and is in the REST API, but has no page. */

add_action( 'init', fn() => register_post_type( 'memo', array( 'public' => false, 'show_in_rest' => true, 'supports' => array( 'editor', 'comments' ) ) ) );
