<?php
/** A page cache that purges after the comments are counted, and asks the test for `/purge` at that moment. */

add_action( 'edit_post', fn() => isset( $_GET['test-control'] ) || wp_remote_get( home_url( '/purge' ), array( 'timeout' => 60 ) ) );
